import { write } from "./content";

export default write;
