using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>Says what an expression is in the grammar's terms, and adds no code to it.</summary>
internal abstract record Annotation : Expression
{
    protected Annotation(Expression value)
        : base([value])
    {
    }

    public Expression Value => Parts[0];

    public static Expression Without(Expression expression) => expression is Annotation outer ? Without(outer.Value) : expression;
}

/// <summary>The value that an equation gives to an attribute of one node.</summary>
internal sealed record RuleValue : Annotation
{
    public RuleValue(Equation equation, Expression node, string type, Expression value)
        : base(value) => (Equation, Node, Type, Formula) = (equation, node, type, value);

    public Equation Equation { get; }

    public Expression Node { get; }

    public string Type { get; }

    /// <summary>The equation as it reads, with its <see cref="Operand"/>s, even if a loop has found the value in a cheaper way.</summary>
    public Expression Formula { get; init; }

    /// <summary>Those of an attribute with parameters.</summary>
    public IReadOnlyList<Expression> Arguments { get; init; } = [];
}

/// <summary>What a getter gives to whoever reads an attribute.</summary>
internal sealed record AttributeValue : Annotation
{
    public AttributeValue(Slot slot, Expression node, string type, Expression value)
        : base(value) => (Slot, Node, Type) = (slot, node, type);

    public Slot Slot { get; }

    public Expression Node { get; }

    public string Type { get; }

    public IReadOnlyList<Expression> Arguments { get; init; } = [];
}

/// <summary>The call of a rule's function in a visit.</summary>
internal sealed record FunctionCall : Annotation
{
    public FunctionCall(Expression call, IReadOnlyList<Expression> operands)
        : base(call) => Operands = operands;

    /// <summary>In the rule's order. A computed child whose attribute it reads is one too, though it is no argument.</summary>
    public IReadOnlyList<Expression> Operands { get; }
}

/// <summary>An attribute's value that a visit hands to a rule, past the getter.</summary>
internal sealed record Operand : Annotation
{
    public Operand(Slot slot, Expression owner, OwnerKind kind, Expression value)
        : base(value) => (Slot, Owner, Kind) = (slot, owner, kind);

    public Slot Slot { get; }

    public Expression Owner { get; }

    public OwnerKind Kind { get; }
}

internal enum OwnerKind
{
    /// <summary>The node itself or a plain child.</summary>
    Certain,

    /// <summary>An optional child, or some element of a list.</summary>
    Possible,

    /// <summary>A list, with all of its elements.</summary>
    List,
}

/// <summary>A read of the field where a value is stored. It has the same value for the rest of the evaluation.</summary>
internal sealed record StoredValue : Expression
{
    public StoredValue(Occurrence occurrence, Expression home)
        : base([home]) => Occurrence = occurrence;

    public Occurrence Occurrence { get; }

    /// <summary>Whether the field is an array, which is there only once some element has the value.</summary>
    public bool IsInArray { get; init; }
}
