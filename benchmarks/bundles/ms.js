import { default as ms } from "ms";
console.log(ms("2 days"), ms(60000));
