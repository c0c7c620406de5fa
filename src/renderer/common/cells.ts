/** @deprecated Import it from `core/analyses/cell-text`. */
export { cellText } from "../../core/analyses/cell-text";
