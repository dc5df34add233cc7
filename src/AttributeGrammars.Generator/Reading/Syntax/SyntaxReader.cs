using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Syntax;

/// <summary>Reads what a node type declares about how it is written.</summary>
internal sealed class SyntaxReader(Semantics semantics, INamedTypeSymbol type, MemberTable table)
{
    private readonly string typeId = semantics.Id(type);
    private readonly List<Finding> findings = [];

    /// <summary>The type's syntax, if it has any, and its members with their tokens.</summary>
    public (NodeSyntax? Syntax, EquatableArray<Member> Members) Read()
    {
        var (production, grammar, constructor) = (type.Marker(Library.Production), type.Marker(Library.Grammar), table.Constructor);
        var text = constructor is null ? null : production?.FirstArgument();
        if (text is not null)
        {
            CheckCall(constructor!);
        }

        var tokens = new TokenReader(semantics, type, findings);
        EquatableArray<Member> members = [.. table.Members.Select(member => text is null ? member.Model : WithToken(member.Model, tokens))];
        var syntax = new NodeSyntax
        {
            Text = text,
            Precedence = production?.Option("Precedence") is null && production?.Option("Associativity") is null
                ? null
                : new Precedence(production.Option("Precedence") as int? ?? 0, (Grouping)(production.Option("Associativity") as int? ?? 0)),
            PrivateTo = text is null ? null : Symbols.PrivateTo(constructor!),
            HasPublicConstructor = text is not null && type.IsPublic() && constructor!.DeclaredAccessibility == Accessibility.Public,
            Prefer = production?.Option("Prefer") as int? ?? 0,
            Skip = production?.Option("Skip") as string,
            Filled = FilledReader.Read(semantics, type, findings),
            Options = grammar is null ? new() : OptionsOf(grammar),
            SkipHooks = ReadSkipHooks(),
            TakenNames = [.. GeneratedCode.StartSymbolMembers.Where(name => type.Name == name || type.GetMembers(name).Any(Clashes))],
            Findings = [.. findings],
        };
        return (syntax == new NodeSyntax() ? null : syntax, members);
    }

    private static ParsingOptions OptionsOf(AttributeData grammar) => new()
    {
        Skip = grammar.Option("Skip") as string,
        IgnoreCase = grammar.Option("IgnoreCase") as bool?,
        Method = (ParsingMethod?)(grammar.Option("Parser") as int?),
        Contextual = grammar.Option("Scanning") is int mode ? mode == 1 : null,
        Reserved = grammar.Texts("Reserved") is { } words ? new EquatableArray<string>([.. words.Where(word => word.Length > 0)]) : null,
        Indentation = grammar.Option("Indentation") as bool?,
        Recover = grammar.Option("Recover") as bool?,
        Print = grammar.Option("Print") as bool?,
    };

    /// <summary>An overload is welcome unless it could be mistaken for ours.</summary>
    private static bool Clashes(ISymbol member) => member is not IMethodSymbol method || method switch
    {
        { Name: "Parse", Parameters: [var text] } => IsString(text),
        { Name: "TryParse", Parameters: [var text, { RefKind: RefKind.Out }, { RefKind: RefKind.Out }] } => IsString(text),
        { Name: "Translate" or "Open", Parameters: [var text, ..] } => IsString(text),
        _ => method.Name == GeneratedCode.TranslationResult,
    };

    private static bool IsString(IParameterSymbol parameter) => parameter.Type.SpecialType == SpecialType.System_String;

    private EquatableArray<SkipHook> ReadSkipHooks() =>
    [
        .. type.GetMembers().OfType<IMethodSymbol>().Select(method => SkipHook(method, typeId, findings))
            .OfType<SkipHook>().OrderBy(hook => hook.Method, StringComparer.Ordinal),
    ];

    private void CheckCall(IMethodSymbol constructor)
    {
        var obstacle = Symbols.RequiredBy(constructor).FirstOrDefault() is { Name: var required }
            ? $"so it can't set {required}. Remove 'required', or make {required} a parameter."
            : Symbols.CanBeCalled(constructor) ? null
            : "so that can't be obsolete as an error, or take 'ref' or 'out'. Change the constructor, or remove the syntax string.";
        if (obstacle is not null)
        {
            findings.Add(new(Problem.MissingSyntax, Place.OfType(typeId),
                $"The parser builds a {type.Name} by its constructor alone, {obstacle}"));
        }
    }

    private Member WithToken(Member member, TokenReader tokens)
    {
        var parameter = table.Constructor!.Parameters.FirstOrDefault(parameter => parameter.Name == member.ParameterName);
        if (parameter?.Marker("TokenAttribute") is not { } marker)
        {
            return member;
        }

        // A hook may make a whole list from one token.
        var isWhole = !member.Given.IsList || tokens.ConvertsTo(marker, parameter.Type);
        var valueType = isWhole ? parameter.Type : Shapes.Split(parameter.Type).Item;
        return member with
        {
            Given = isWhole ? new(member.Given.Type) : member.Given with { Node = null },
            Token = tokens.Read(marker, parameter, valueType),
            Printer = tokens.ReadPrinter(marker, parameter, valueType),
        };
    }

    private static SkipHook? SkipHook(IMethodSymbol method, string typeId, List<Finding> findings)
    {
        if (method.Marker("SkipAttribute")?.FirstArgument() is not { } opening)
        {
            return null;
        }

        if (TokenReader.IsScanHook(method))
        {
            return new SkipHook(method.Name, opening) { TakesSpan = TokenReader.TakesSpan(method) };
        }

        findings.Add(new Finding(
            Problem.UnconvertibleToken,
            Place.OfMember(typeId, method.Name),
            $"The scanner can't call {method.Name}. Declare it as: static int {method.Name}(string text, int start)"));
        return null;
    }
}
