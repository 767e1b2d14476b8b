export const CLIENT_SCRIPT: RegExp = /\.client\.m?tsx?$/;
export const STYLE: RegExp = /\.(?:css|s[ac]ss|less)$/;
