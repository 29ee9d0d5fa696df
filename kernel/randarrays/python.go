package randarrays

import (
	"os"
	"os/exec"
	"testing"
)

// PythonWith finds an interpreter that has a module. The system's packages are not on the path of a version manager's.
func PythonWith(t testing.TB, module string) string {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	if os.Getenv("CI") == "" {
		t.Skipf("python3 has no %s", module)
	}
	t.Fatalf("python3 has no %s; run scripts/need python3-%[1]s", module)
	return ""
}
