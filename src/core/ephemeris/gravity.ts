/** GM in m³/s², of DE440. Jupiter's is that of its system. */
export const GM = { sun: 132712440041.27942e9, earth: 398600.435507e9, moon: 4902.800118e9, jupiter: 126712764.1e9 }
