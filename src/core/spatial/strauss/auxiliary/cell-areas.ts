/** @deprecated Import it from `spatial/cell-areas`. */
export { cellAreas } from "../../cell-areas";
