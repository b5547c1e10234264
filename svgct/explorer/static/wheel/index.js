// The wheel's linked views.

export function mount() {
  return { update() {}, unmount() {}, handles: [] };
}
