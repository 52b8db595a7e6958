"""Rebuild everything in an empty folder, and compare it with the tracked results."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from fishecon.reporting._verify import problems

ROOT = Path(__file__).resolve().parents[1]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cores", default="2")
    cores = parser.parse_args().cores
    with tempfile.TemporaryDirectory(prefix="fishecon-verify-") as folder:
        options = ["-s", ROOT / "Snakefile", "-d", folder, "--cores", cores, "--quiet", "rules"]
        if subprocess.run([sys.executable, "-m", "snakemake", *options], check=False).returncode:
            print("verify: the rebuild failed.", file=sys.stderr)
            return 1
        found = problems(ROOT, Path(folder))
    for line in found:
        print(line, file=sys.stderr)
    print(f"verify: {len(found)} problems." if found else "verify: the tracked results reproduce.")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())
