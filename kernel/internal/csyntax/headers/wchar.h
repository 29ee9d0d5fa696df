#ifndef __LGTM_WCHAR_H
#define __LGTM_WCHAR_H
typedef unsigned long size_t;
#define NULL ((void *)0)
typedef int wchar_t;
typedef unsigned wint_t;
#endif
