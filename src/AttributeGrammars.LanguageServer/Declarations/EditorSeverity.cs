namespace AttributeGrammars;

/// <summary>How bad an <see cref="EditorDiagnostic"/> is.</summary>
public enum EditorSeverity
{
    /// <summary>The program is wrong.</summary>
    Error,

    /// <summary>It is probably not what was meant.</summary>
    Warning,

    /// <summary>Something that is worth knowing.</summary>
    Information,

    /// <summary>A suggestion, which editors show faintly.</summary>
    Hint,
}
