using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The type of a slot and of its parameters, in generated code.</summary>
internal sealed record Signature(string Type, IReadOnlyList<Local> Parameters)
{
    /// <summary>Stands for a type that not every node type may name.</summary>
    private const string Opaque = "object?";

    public bool IsMethod => Parameters.Count > 0;

    public IEnumerable<Expression> Declarations => Parameters.Select(parameter => parameter.Declaration);

    /// <summary>What follows the name where a member for the slot is declared.</summary>
    public Expression ParameterList => IsMethod ? $"({Declarations})" : (Expression)$"";

    /// <summary>What follows the name where such a member is read.</summary>
    public Expression ArgumentList => IsMethod ? $"({Parameters})" : (Expression)$"";

    /// <summary>The types by which all node types know a slot. Private ones go from one to another as objects.</summary>
    public static Signature SharedFor(Slot slot) =>
        slot.HasPrivateType ? Of(Opaque, (slot.Parameters ?? []).Select(_ => Opaque)) : DeclaredFor(slot);

    public static Signature DeclaredFor(Slot slot) => Of(slot.VariableType, (slot.Parameters ?? []).Select(parameter => parameter.Type));

    public static Signature Of(string type, IEnumerable<string> parameterTypes) =>
        new(type, [.. parameterTypes.Select((each, i) => new Local(each, FormattableString.Invariant($"__argument{i + 1}")))]);

    /// <summary>A value of this signature's type, as one of another.</summary>
    public Expression Convert(Expression value, string to) => Convert(value, Type, to);

    /// <summary>This signature's parameters, as arguments to a member that has the other.</summary>
    public IEnumerable<Expression> ArgumentsFor(Signature other) =>
        Parameters.Zip(other.Parameters, (own, wanted) => Convert(own, own.Type, wanted.Type));

    private static Expression Convert(Expression value, string from, string to) =>
        from == Opaque && to != Opaque ? $"({to})({value})" : value;
}
