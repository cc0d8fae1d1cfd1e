// The search runs in a worker, which browsers deny to a page that is opened from disk.
// There, a hidden frame stands in for it. The offline plugin knows this file by its name.
if (location.protocol === "file:") {
  window.Worker = class extends EventTarget {
    constructor(url) {
      super();
      const frame = Object.assign(document.createElement("iframe"), { hidden: true });
      const inside = document.body.appendChild(frame).contentWindow;
      const deliver = (target, data) => target.dispatchEvent(new MessageEvent("message", { data }));
      const script = Object.assign(inside.document.createElement("script"), { src: url });
      const loaded = new Promise((resolve) => (script.onload = resolve));
      inside.postMessage = (data) => deliver(this, data);
      this.postMessage = (data) => loaded.then(() => deliver(inside, data));
      inside.document.head.append(script);
    }
  };
}
