#ifndef __LGTM_SYS_TIME_H
#define __LGTM_SYS_TIME_H
typedef long time_t, suseconds_t;
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
#endif
