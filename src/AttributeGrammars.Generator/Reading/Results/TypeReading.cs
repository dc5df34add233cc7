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

    public IEnumerable<Finding> Findings => Declarations.Findings.Concat(Methods.SelectMany(method => method.Findings));

    /// <summary>The defect of a type whose declaration names a type that doesn't exist.</summary>
    public static string BrokenDeclaration(string type) => $"The declaration of {type} has an error.";
}

internal sealed record UnresolvedName(string Name, SourcePath Path, LinePosition Start);
