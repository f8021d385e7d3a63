import { showHtml } from "../../web/scripts/dom.js"

export const create = (root) => (data) => showHtml(root, data.html)
