using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Caching;

/// <summary>
/// What a file does, by spelling alone, with the names that may be parameters of a class's primary constructor. A rule that names
/// one gives the class a field, so this much of the rules belongs to the declarations.
/// </summary>
internal sealed class ParameterUses
{
    private readonly List<(string Type, string Name)> declared = [];
    private readonly HashSet<(string Type, string Name)> written = [];
    private readonly HashSet<(string Type, string Name)> inRules = [];
    private readonly HashSet<(string Type, string Name)> inInitializers = [];

    public ParameterUses(IEnumerable<TypeDeclarationSyntax> types)
    {
        foreach (var part in types.OfType<ClassDeclarationSyntax>())
        {
            var type = part.Identifier.ValueText;
            declared.AddRange(part.ParameterList?.Parameters.Select(parameter => (type, parameter.Identifier.ValueText)) ?? []);
            foreach (var code in part.Members.Where(member => member is not BaseTypeDeclarationSyntax).Append<SyntaxNode?>(part.BaseList))
            {
                var uses = FileSummary.LooksLikeRules(code) ? inRules : code is BaseMethodDeclarationSyntax ? null : inInitializers;
                foreach (var name in code?.DescendantNodes().OfType<IdentifierNameSyntax>() ?? [])
                {
                    uses?.Add((type, name.Identifier.ValueText));
                    if (IsWritten(name))
                    {
                        written.Add((type, name.Identifier.ValueText));
                    }
                }
            }
        }
    }

    /// <summary>Changes when an edit inside a rule changes which parameters are written, or stored a second time.</summary>
    public static Hash HashOf(IReadOnlyList<ParameterUses> files)
    {
        HashSet<(string, string)> written = [.. files.SelectMany(file => file.written)];
        HashSet<(string, string)> storedTwice = [.. files.SelectMany(file => file.inInitializers)];
        storedTwice.IntersectWith(files.SelectMany(file => file.inRules));
        return files.SelectMany(file => file.declared).Aggregate(
            default(Hash), (hash, name) => hash.Add((written.Contains(name) ? 1UL : 0) + (storedTwice.Contains(name) ? 2UL : 0)));
    }

    public static bool MayBeWritten(IParameterSymbol parameter) => parameter.ContainingType.DeclaringSyntaxReferences
        .Any(part => FileSummary.Of(part.SyntaxTree).ParameterUses.written.Contains((parameter.ContainingType.Name, parameter.Name)));

    private static bool IsWritten(SyntaxNode use) => use.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == use && assignment.Parent is not InitializerExpressionSyntax,
        RefExpressionSyntax => true,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsWritten(tuple),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
        MemberAccessExpressionSyntax part => part.Expression == use && IsWritten(part),
        ParenthesizedExpressionSyntax outer => IsWritten(outer),
        var outer => outer?.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression
            or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression or SyntaxKind.AddressOfExpression,
    };
}
