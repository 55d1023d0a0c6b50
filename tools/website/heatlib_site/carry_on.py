"""Let Run All go on past an error in a hand-out's answer cell, as it does in JupyterLab.

Such a cell asks for this, but JupyterLite drops the waiting cells after every error. One slip would
then wipe out the student's later answers. So the error is shown, and the cell is said to have run.
"""

from typing import Any

from IPython import get_ipython
from IPython.display import display


def install() -> None:
    kernel = get_ipython().kernel
    plain_run = kernel.run

    async def run(code: str) -> dict[str, Any]:
        result = await plain_run(code)
        if result["status"] != "error" or kernel.get_parent()["content"].get("stop_on_error", True):
            return result
        text = "\n".join(result["traceback"])
        data = {"application/vnd.jupyter.stderr": text, "text/plain": text}
        display(data, metadata={"ename": result["ename"]}, raw=True)
        return {"status": "ok", "payload": result["payload"]}

    kernel.run = run
