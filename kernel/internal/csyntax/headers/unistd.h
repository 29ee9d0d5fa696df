#ifndef __LGTM_UNISTD_H
#define __LGTM_UNISTD_H
typedef unsigned long size_t;
#define NULL ((void *)0)
typedef long ssize_t, off_t;
typedef int pid_t;
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#endif
