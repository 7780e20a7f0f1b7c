namespace LatticeQmc;

/// <summary>A remote session has died. The message names it and says why; the others can do its work.</summary>
internal sealed class EvaluatorLostException(string message, Exception? cause) : Exception(message, cause);
