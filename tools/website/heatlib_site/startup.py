"""IPython runs this as the kernel starts, among the reader's own names."""

from heatlib_site import carry_on, on_demand

carry_on.install()
on_demand.install()
del carry_on, on_demand
