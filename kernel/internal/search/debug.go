package search

import (
	"fmt"
	"os"
	"strconv"
	"time"
)

var debugLevel, _ = strconv.Atoi(os.Getenv("DBG"))
var t0 = time.Now()

func dbg(level int, format string, args ...any) {
	if debugLevel >= level {
		fmt.Fprintf(os.Stderr, "[%5.2f] "+format+"\n", append([]any{time.Since(t0).Seconds()}, args...)...)
	}
}

var seenDbg = map[[2]uint64]bool{}
