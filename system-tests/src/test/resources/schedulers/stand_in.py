"""Stands in for the commands of PBS and LSF. It runs real processes, and refuses options that it does not know.

Usage: stand_in.py FOLDER COMMAND [ARGUMENT...]

Each job is a folder in FOLDER. The file `stopped` keeps the queue cfd from starting jobs, and `limited` allows
only one job. The queue night never starts any.
"""

import json
import os
import signal
import sys
import time

ROOT, COMMAND, ARGUMENTS = sys.argv[1], sys.argv[2], sys.argv[3:]
CORES = 16
TEXT = "utf-8"


def path(*parts: str) -> str:
    return os.path.join(ROOT, *parts)


def write(number: str, name: str, text: str) -> None:
    with open(path(number, name + ".new"), "w", encoding=TEXT) as file:
        file.write(text)
    os.rename(path(number, name + ".new"), path(number, name))


def read(number: str, name: str) -> str:
    with open(path(number, name), encoding=TEXT) as file:
        return file.read()


def jobs() -> dict[str, dict[str, str]]:
    numbers = sorted((name for name in os.listdir(ROOT) if os.path.exists(path(name, "job"))), key=int)
    return {number: json.loads(read(number, "job")) for number in numbers}


def live(job: dict[str, str]) -> bool:
    return job["state"] in ("QUEUED", "RUNNING")


def fail(message: str, code: int) -> None:
    print(message, file=sys.stderr)
    sys.exit(code)


def options(flags: str, valued: str) -> tuple[dict[str, str], list[str]]:
    """The values of a repeated option are joined with commas."""
    found: dict[str, str] = {}
    rest = list(ARGUMENTS)
    while rest and rest[0].startswith("-"):
        option = rest.pop(0)[1:]
        if option == "-":
            break
        if option in flags.split():
            found[option] = ""
        elif option in valued.split():
            found[option] = (found[option] + "," if option in found else "") + rest.pop(0)
        else:
            fail(f"{COMMAND}: illegal option -{option}", 2)
    return found, rest


def obstacle(job: dict[str, str]) -> str:
    if int(job["cpus"]) > CORES:
        return "size"
    return "queue" if job["queue"] == "night" or (job["queue"] == "cfd" and os.path.exists(path("stopped"))) else ""


def submit(job: dict[str, str], line: list[str], script: str, id_variable: str, suffix: str) -> str:
    number = "1"
    while True:
        try:
            os.mkdir(path(number))
            break
        except FileExistsError:
            number = str(int(number) + 1)
    job["id"] = number + suffix
    write(number, "script", script)
    write(number, "job", json.dumps({**job, "state": "QUEUED", "ran": "0", "exit": "", "why": ""}))
    if os.fork() == 0:
        os.setsid()
        for stream in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        os.chdir("/")
        os.environ[id_variable] = number + suffix
        shepherd(number, job, line or ["/bin/sh", path(number, "script")])
        os._exit(0)
    return number + suffix


def shepherd(number: str, job: dict[str, str], line: list[str]) -> None:
    def note(state: str, ran: float = 0, code: str = "", why: str = "") -> None:
        write(number, "job", json.dumps({**job, "state": state, "ran": str(int(ran)), "exit": code, "why": why}))

    while obstacle(job):
        if os.path.exists(path(number, "cancel")):
            note("CANCELLED", why="cancel")
            return
        time.sleep(0.3)
    pid = os.posix_spawn(line[0], line, os.environ, setpgroup=0)
    began = time.monotonic()
    note("RUNNING")
    why = ""
    while (ended := os.waitpid(pid, os.WNOHANG))[0] == 0:
        late = job["seconds"] and time.monotonic() - began > int(job["seconds"])
        if not why and (late or os.path.exists(path(number, "cancel"))):
            why = "time" if late else "cancel"
            os.killpg(pid, signal.SIGTERM)
        time.sleep(0.3)
    code = os.waitstatus_to_exitcode(ended[1])
    state = "CANCELLED" if why == "cancel" else "FAILED" if code or why else "COMPLETED"
    note(state, time.monotonic() - began, str(code if code >= 0 else 128 - code), why)


def full() -> bool:
    return os.path.exists(path("limited")) and any(map(live, jobs().values()))


def qsub() -> None:
    given, line = options("f V", "m q l N r j o A")
    wanted = dict(item.split("=", 1) for item in given.get("l", "").split(",") if item)
    if given.get("q", "cfd") not in ("cfd", "night"):
        fail("qsub: Unknown queue", 170)
    if full():
        fail("qsub: would exceed complex's per-user limit", 38)
    cpus = 0
    for chunk in wanted.get("select", "1:ncpus=1").split("+"):
        count, *amounts = chunk.split(":")
        cpus += int(count) * int(dict(amount.split("=") for amount in amounts)["ncpus"])
    clock = wanted.get("walltime")
    seconds = str(sum(int(part) * 60**i for i, part in enumerate(reversed(clock.split(":"))))) if clock else ""
    if "V" not in given:
        os.environ.clear()
    job = {"name": given["N"], "queue": given.get("q", "workq"), "cpus": str(cpus), "seconds": seconds}
    job["request"] = "".join(f"    Resource_List.{key} = {value}\n" for key, value in wanted.items())
    print(submit(job, line, "", "PBS_JOBID", ".server"))


def qselect() -> None:
    given, _ = options("x", "u N")
    for number, job in jobs().items():
        if (live(job) or "x" in given) and given.get("N", job["name"]) == job["name"]:
            print(number + ".server")


def qstat() -> None:
    given, ids = options("f x", "")
    known, code = jobs(), 0
    for name in ids:
        job = known[name.split(".")[0]]
        if not live(job) and "x" not in given:
            print(f"qstat: {name} Job has finished, use -x or -H to obtain historical job information", file=sys.stderr)
            code = 35
            continue
        print(f"Job Id: {name}\n    Job_Name = {job['name']}")
        print(f"    job_state = {job['state'][0] if live(job) else 'F'}\n    queue = {job['queue']}")
        print(job["request"], end="")
        if job["state"] == "QUEUED" and obstacle(job) == "size":
            print("    comment = Can Never Run: Insufficient amount of resource: ncpus (R: 99\n\t9 A: 16 T: 16)")
        if not live(job):
            print(f"    resources_used.walltime = {time.strftime('%H:%M:%S', time.gmtime(int(job['ran'])))}")
            print(f"    substate = {91 if job['why'] == 'cancel' else 92}")
        if job["exit"]:
            print(f"    Exit_status = {-29 if job['why'] == 'time' else job['exit']}")
        print()
    sys.exit(code)


def cancel(finished: str, code: int) -> None:
    known = jobs()
    ended = [name for name in ARGUMENTS if not live(known[name.split(".")[0]])]
    for name in ARGUMENTS:
        write(name.split(".")[0], "cancel", "")
    if ended:
        fail("\n".join(finished.format(name) for name in ended), code)


def bsub() -> None:
    given, line = options("rn", "q W n M R gpu J o P")
    queue = given.get("q", "normal")
    if queue not in ("normal", "cfd", "night"):
        fail(f"{queue}: No such queue. Job not submitted.", 255)
    if full():
        fail("User <tester>: Pending job threshold reached. Job not submitted.", 255)
    seconds = str(60 * int(given["W"])) if "W" in given else ""
    job = {"name": given["J"], "queue": queue, "cpus": given.get("n", "1"), "seconds": seconds}
    job["request"] = " ".join(ARGUMENTS)
    script = " ".join(line) or sys.stdin.read()
    if "\n#BSUB -H" in script:
        job["queue"] = "night"
    print(f"Job <{submit(job, [], script, 'LSB_JOBID', '')}> is submitted to queue <{queue}>.")


def bjobs() -> None:
    given, _ = options("a json", "o")
    reasons = {
        "time": "TERM_RUNLIMIT: job killed after reaching LSF run time limit",
        "cancel": "TERM_OWNER: job killed by owner",
    }
    records = []
    for number, job in jobs().items():
        held = job["state"] == "QUEUED" and obstacle(job) == "queue"
        fields = {
            "jobid": number,
            "stat": {"QUEUED": "PEND", "RUNNING": "RUN", "COMPLETED": "DONE"}.get(job["state"], "EXIT"),
            "job_name": job["name"],
            "run_time": job["ran"] + " second(s)",
            "exit_code": "" if job["exit"] == "0" else job["exit"],
            "exit_reason": reasons.get(job["why"], ""),
            "pend_reason": "The queue is inactivated by the administrator;" if held else "",
        }
        if live(job) or "a" in given:
            records.append({name.upper(): fields[name] for name in given["o"].split()})
    print("Warning: the licence expires soon", file=sys.stderr)
    print(json.dumps({"COMMAND": "bjobs", "JOBS": len(records), "RECORDS": records}, indent=2))


if __name__ == "__main__":
    if COMMAND == "qdel":
        cancel("qdel: Job has finished {}", 35)
    elif COMMAND == "bkill":
        cancel("Job <{}>: Job has already finished", 255)
    else:
        {"qsub": qsub, "qselect": qselect, "qstat": qstat, "bsub": bsub, "bjobs": bjobs}[COMMAND]()
