using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>All that was read from one type. Like its parts, it compares by value and holds no symbol.</summary>
/// <param name="Model">The declarations and the rules, without their text.</param>
internal sealed record TypeReading(NodeType Model, TypeDeclarations Declarations, EquatableArray<RulesPart> Parts)
{
    /// <summary>Where its declaration names each of the types that are unresolved.</summary>
    public EquatableArray<UnresolvedName> Unresolved { get; init; }

    public IEnumerable<MethodReading> Methods => Parts.SelectMany(part => part.Methods).Select(placed => placed.Method);

    /// <summary>Set if the type is an aspect.</summary>
    public Aspect? Aspect => Declarations.Aspect is not { } aspect ? null : aspect with
    {
        Rules = [.. Methods.SelectMany(method => method.Rules, (method, rule) => new AspectRule(method.Node!, rule))],
        Defect = Model.Defect,
    };

    public IEnumerable<Finding> Findings => Declarations.Findings.Concat(Methods.SelectMany(method => method.Findings));

    /// <summary>Sorts a project's node types and those that it imports into grammars. Some may have only imported ones.</summary>
    public static List<Grammar> GrammarsOf(IEnumerable<TypeReading> readings, IEnumerable<NodeType> imported) =>
        Grammar.Split(imported.Concat(readings.Where(type => type.Declarations.IsNode).Select(type => type.Model)));

    /// <summary>The defect of a type whose declaration names a type that doesn't exist.</summary>
    public static string BrokenDeclaration(string type) => $"The declaration of {type} has an error.";
}

internal sealed record UnresolvedName(string Name, SourcePath Path, LinePosition Start);
