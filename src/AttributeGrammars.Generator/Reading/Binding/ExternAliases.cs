using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Spells the types of a reference that has an alias, which <c>global::</c> may not reach, or may take for another's.</summary>
internal sealed class ExternAliases
{
    private readonly Dictionary<ISymbol, string> aliases = new(SymbolEqualityComparer.Default);

    public ExternAliases(Compilation compilation)
    {
        foreach (var reference in compilation.References)
        {
            var alias = reference.Properties.Aliases.FirstOrDefault(name => name != "global" && SyntaxFacts.IsValidIdentifier(name));
            if (alias is not null && compilation.GetAssemblyOrModuleSymbol(reference) is IAssemblySymbol assembly)
            {
                aliases[assembly] = CSharpText.Identifier(alias);
            }
        }
    }

    public IEnumerable<Import> Directives => aliases.Values.Distinct().OrderBy(alias => alias, StringComparer.Ordinal).Select(Directive);

    public static Import Directive(string alias) => new($"extern alias {alias};", IsExternAlias: true);

    public string Spell(ITypeSymbol type, SymbolDisplayFormat format)
    {
        if (aliases.Count == 0)
        {
            return type.ToDisplayString(format);
        }

        var parts = type.ToDisplayParts(format);
        return string.Concat(parts.Select((part, i) => IsGlobal(part) ? AliasOfFirstType(parts.Skip(i)) : part.ToString()));
    }

    private static bool IsGlobal(SymbolDisplayPart part) => part.Kind == SymbolDisplayPartKind.Keyword && part.ToString() == "global";

    private string AliasOfFirstType(IEnumerable<SymbolDisplayPart> parts) =>
        parts.Select(part => part.Symbol).OfType<INamedTypeSymbol>().FirstOrDefault()?.ContainingAssembly is { } assembly
        && aliases.TryGetValue(assembly, out var alias) ? alias : "global";
}
