namespace LatticeQmc;

/// <summary>A part of a kernel to correlate with, and which of a correlator's places holds its transform.</summary>
internal sealed record Spectrum(Kernel Kernel, Limb Part, int Place);
