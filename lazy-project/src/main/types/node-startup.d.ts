// lazy defines these above the text of node-startup.cjs.
declare const TOP: string;
declare const TREE: string;
declare const CACHE: string;
