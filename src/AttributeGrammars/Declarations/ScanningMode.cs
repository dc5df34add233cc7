namespace AttributeGrammars;

/// <summary>Which tokens compete for the text at a point.</summary>
public enum ScanningMode
{
    /// <summary>All of the grammar's, so a text is cut into the same tokens wherever it stands.</summary>
    Global,

    /// <summary>Only those that the parser can accept there.</summary>
    Contextual,
}
