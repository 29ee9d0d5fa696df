#ifndef __LGTM_STDNORETURN_H
#define __LGTM_STDNORETURN_H
#define noreturn _Noreturn
#endif
