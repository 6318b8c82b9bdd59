// Saves the files that the kernel sends, once each, however many views the widget has.

function initialize({ model }) {
  model.on("msg:custom", ({ name }, [data]) => {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([data])) });
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
}

export default { initialize, render() {} };
