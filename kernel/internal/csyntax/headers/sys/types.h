#ifndef __LGTM_SYS_TYPES_H
#define __LGTM_SYS_TYPES_H
typedef unsigned long size_t;
typedef long ssize_t, off_t, time_t;
typedef int pid_t;
typedef unsigned mode_t;
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long int64_t;
#endif
