namespace AttributeGrammars;

/// <summary>When the rules of one synthesized attribute run.</summary>
public enum ComputeMode
{
    /// <summary>As the grammar's <see cref="Evaluation"/> says.</summary>
    Default,

    /// <summary>When the value is first read. It is remembered until the next <c>Evaluate</c>.</summary>
    OnFirstRead,

    /// <summary>Each time the value is read. Nothing is remembered or locked, and it may have parameters in any grammar.</summary>
    OnEveryRead,
}
