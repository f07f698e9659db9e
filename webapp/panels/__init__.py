"""The tabs below the canvas. Each is a module with `render(page)`."""
