#ifndef __LGTM_COMPLEX_H
#define __LGTM_COMPLEX_H
#define complex _Complex
#define _Complex_I _Complex_I
#define I I
#endif
