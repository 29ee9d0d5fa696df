#ifndef __LGTM_STDDEF_H
#define __LGTM_STDDEF_H
typedef unsigned long size_t;
#define NULL ((void *)0)
typedef long ptrdiff_t;
typedef int wchar_t;
typedef long double max_align_t;
#define offsetof(type, member) offsetof
#endif
