// The search runs in a worker, which browsers deny to a page that is opened from disk.
// There, a hidden frame stands in for it. The offline plugin knows this file by its name.
if (location.protocol === "file:") {
  // As from a worker, a message arrives later, and as a copy.
  const deliver = (target, data) => setTimeout(() => target.onmessage?.(structuredClone({ data })));
  window.Worker = class {
    constructor(url) {
      const frame = Object.assign(document.createElement("iframe"), { hidden: true });
      const inside = document.body.appendChild(frame).contentWindow;
      const script = Object.assign(inside.document.createElement("script"), { src: url });
      const loaded = new Promise((resolve) => (script.onload = resolve));
      inside.postMessage = (data) => deliver(this, data);
      this.postMessage = (data) => loaded.then(() => deliver(inside, data));
      this.terminate = () => frame.remove();
      inside.document.head.append(script);
    }
  };
}
