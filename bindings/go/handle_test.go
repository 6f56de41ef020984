package sampling

import (
	"runtime"
	"testing"
	"time"
)

func TestCloseFreesOnceAfterTheLastUse(t *testing.T) {
	frees := 0
	h := newHandle("thing", 0, func(int) { frees++ })
	err := do(func(c *call) {
		h.read(c)
		h.close()
		if frees != 0 {
			t.Error("freed during a use")
		}
	})
	if err != nil || frees != 1 {
		t.Errorf("got %v and %d frees after the use", err, frees)
	}
	if h.close(); frees != 1 {
		t.Error("freed twice")
	}
}

func TestCollectorFreesWhatCloseDidNot(t *testing.T) {
	freed := make(chan string, 10)
	free := func(name string) { freed <- name }
	newHandle("thing", "closed", free).close()
	newHandle("thing", "forgotten", free)
	shared := newHandle("thing", "shared", free)
	must(get(shared.share))
	shared.close()

	counts := map[string]int{}
	for start := time.Now(); len(counts) < 3 && time.Since(start) < 20*time.Second; {
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
		for len(freed) > 0 {
			counts[<-freed]++
		}
	}
	if counts["closed"] != 1 || counts["forgotten"] != 1 || counts["shared"] != 1 {
		t.Errorf("got the frees %v", counts)
	}
}
