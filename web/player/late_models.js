// A cure for a race in JupyterLab. An output waits two seconds for its saved widget, which is loaded
// only once the kernel has started. If the widget arrives in the last moment of that wait, the output
// reads "model not found" for good. So when widgets have loaded, we redraw each output that has none.
// server_extension.py adds this, as an unseen widget, to each of our notebooks as it is opened.

const VIEW_MIME = "application/vnd.jupyter.widget-view+json";
const SETTLING_MILLISECONDS = 1000;

async function redrawFailedOutputs(manager) {
  for (const { outputs } of manager?.context?.model?.cells ?? []) {
    for (let i = 0; i < outputs?.length; i++) {
      const output = outputs.get(i);
      const id = output.data[VIEW_MIME]?.model_id;
      if (!id || !manager.has_model(id)) continue;
      const { views } = await manager.get_model(id);
      if (views && Object.keys(views).length === 0) output.setData({});
    }
  }
}

// anywidget calls this when a widget's model has loaded, whether or not anything shows it.
function initialize({ model }) {
  setTimeout(() => redrawFailedOutputs(model.widget_manager), SETTLING_MILLISECONDS);
}

export default { initialize };
