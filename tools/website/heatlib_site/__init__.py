"""What the site adds to the kernel. This package runs only in the browser."""
