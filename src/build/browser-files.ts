export const CLIENT_SCRIPT: RegExp = /\.client\.m?tsx?$/;
export const STYLE: RegExp = /\.(?:css|pcss|postcss|s[ac]ss|less|styl)$/;
