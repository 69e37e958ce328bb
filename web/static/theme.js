// Runs before the first paint, so that a chosen theme never flashes the system's.
try {
  document.documentElement.dataset.theme = localStorage.getItem('footfall-theme') ?? 'system';
} catch {
  // Storage is blocked, so the system's theme applies.
}
