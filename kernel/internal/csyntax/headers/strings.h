#ifndef __LGTM_STRINGS_H
#define __LGTM_STRINGS_H
typedef unsigned long size_t;
#endif
