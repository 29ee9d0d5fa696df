#ifndef __LGTM_LOCALE_H
#define __LGTM_LOCALE_H
typedef unsigned long size_t;
#define NULL ((void *)0)
#define LC_NUMERIC 1
#define LC_ALL 6
#endif
