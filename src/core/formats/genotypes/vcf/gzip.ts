/** @deprecated Import these from `formats/containers/gzip`. */
export { gunzip, isGzip, lacksBgzipEnd, PackingError } from "../../containers/gzip";
