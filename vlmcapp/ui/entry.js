// Guards against two ways in which a page loses what a person did. They are set once in a tab.
window.vlmcappGuards ||= (() => {
  const before = (type, handle) => addEventListener(type, handle, true);
  const clickable = (element) =>
    element?.matches(".nsewdrag") && element.closest(".js-plotly-plot").layout.clickmode?.includes("select");

  // Plotly selects what it last saw under the pointer. It looks only every 50 ms, forgets on a
  // redraw, and takes a slip for a drag. So it gets no presses, and is asked afresh at each click.
  for (const press of ["mousedown", "touchstart"]) {
    before(press, (event) => clickable(event.target) && event.stopPropagation());
  }
  before("click", (click) => {
    const area = document.elementFromPoint(click.clientX, click.clientY);
    if (!clickable(area)) return;
    for (const type of ["mouseout", "mousemove"]) area.dispatchEvent(new MouseEvent(type, click));
    const chart = area.closest(".js-plotly-plot");
    const [mark] = chart._hoverdata ?? [];
    // With its time, a second click on one mark is news to Streamlit.
    if (mark) chart.emit("plotly_selected", {points: [{customdata: mark.customdata, at: click.timeStamp}]});
  });

  // An open list closes when its page scrolls, as the browser makes it do when text above changes.
  before("scroll", (scroll) => {
    if (scroll.target.querySelector("[role=combobox][aria-expanded=true]")) scroll.stopImmediatePropagation();
  });
  return true;
})();
