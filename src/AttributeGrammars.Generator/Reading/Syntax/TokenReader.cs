using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Conversion = AttributeGrammars.Core.Model.Conversion;

namespace AttributeGrammars.Generator.Reading.Syntax;

/// <summary>Reads a production's [Token] parameters, and finds their hooks.</summary>
internal sealed class TokenReader(Semantics semantics, INamedTypeSymbol production, List<Finding> findings)
{
    private readonly Compilation compilation = semantics.Compilation;
    private readonly string typeId = semantics.Id(production);

    public static bool IsScanHook(IMethodSymbol method) => IsCallable(method)
        && method is { ReturnType.SpecialType: SpecialType.System_Int32, Parameters: [_, { Type.SpecialType: SpecialType.System_Int32 }] }
        && (method.Parameters[0].Type.SpecialType == SpecialType.System_String || TakesSpan(method));

    /// <summary>Whether a hook's first parameter is a ReadOnlySpan of characters.</summary>
    public static bool TakesSpan(IMethodSymbol hook) => hook.Parameters[0].Type
        is INamedTypeSymbol { Name: "ReadOnlySpan", ContainingNamespace.Name: "System", TypeArguments: [var item] }
        && item.SpecialType == SpecialType.System_Char;

    public bool ConvertsTo(AttributeData token, ITypeSymbol type) => ConvertHook(token, type) is not null;

    public TokenSyntax Read(AttributeData token, IParameterSymbol parameter, ITypeSymbol type)
    {
        var pattern = token.FirstArgument() ?? "";
        var convert = ConvertHook(token, type);
        var scan = Candidates(token, "Scan").Where(IsScanHook).OrderBy(TakesSpan).FirstOrDefault();
        var plain = type.IsNullableValue() ? Shapes.WithoutNullable(type) : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        var conversion = convert is null ? BuiltIn(plain, pattern)
            : convert.Parameters[0].Type.IsRefLikeType ? Conversion.SpanHook
            : Conversion.Hook;
        var mistake = MissingHook(token, type, scan, convert) ?? (conversion is null ? NoConversion(type.Short()) : null);
        if (mistake is not null && plain.TypeKind != TypeKind.Error)
        {
            findings.Add(new Finding(Problem.UnconvertibleToken, Place.OfParameter(typeId, parameter.Name), mistake));
        }

        if (convert is not null)
        {
            CheckResult(convert, parameter, type);
        }

        if (conversion == Conversion.Char && Parsed(pattern) is { HasPair: true })
        {
            findings.Add(new Finding(
                Problem.SplitCharacter,
                Place.OfParameter(typeId, parameter.Name),
                "A char can't hold the characters beyond U+FFFF that this pattern has, so each is a syntax error. "
                + $"Make {parameter.Name} a string."));
        }

        var valueType = conversion is null ? "bool" : semantics.Code(convert is null ? plain : type);
        return new TokenSyntax(pattern, conversion ?? Conversion.Flag, valueType)
        {
            Name = token.Option("Name") as string,
            Convert = Qualified(convert),
            Scan = Qualified(scan),
            ScanTakesSpan = scan is not null && TakesSpan(scan),
        };
    }

    public TokenPrinter? ReadPrinter(AttributeData token, IParameterSymbol parameter, ITypeSymbol type)
    {
        var plain = type.IsNullableValue() ? Shapes.WithoutNullable(type) : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        var print = Candidates(token, "Print")
            .Where(method => IsCallable(method) && method is { ReturnType.SpecialType: SpecialType.System_String, Parameters.Length: 1 })
            .Where(method => compilation.HasImplicitConversion(plain, method.Parameters[0].Type))
            .OrderBy(method => !method.Parameters[0].Type.Is(plain))
            .FirstOrDefault();
        if (print is null && token.Option("Print") is string name && plain.TypeKind != TypeKind.Error)
        {
            findings.Add(new(Problem.UnconvertibleToken, Place.OfParameter(typeId, parameter.Name),
                $"Print names no method that the printer can call. Declare it as: static string {name}({plain.Short()} value)"));
        }

        var takesNull = print?.Parameters[0].Type is { } taken && taken.IsAnnotated() && compilation.HasImplicitConversion(type, taken);
        return print is null ? null : new(Qualified(print)!, semantics.Code(takesNull ? type : plain), takesNull);
    }

    private static string? MissingHook(AttributeData token, ITypeSymbol type, IMethodSymbol? scan, IMethodSymbol? convert)
    {
        if (scan is null && token.Option("Scan") is string scanName)
        {
            return $"Scan names no method that the parser can call. Declare it as: static int {scanName}(string text, int start)";
        }

        return convert is null && token.Option("Convert") is string convertName
            ? $"Convert names no method that the parser can call. Declare it as: static {type.Short()} {convertName}(string text)"
            : null;
    }

    private static string NoConversion(string name) =>
        $"The parser can't turn text into {name}. "
        + $"Name a method that can: [Token(..., Convert = nameof(Read))], with static {name} Read(string text).";

    private static Conversion? BuiltIn(ITypeSymbol type, string pattern) => type.SpecialType switch
    {
        SpecialType.System_String or SpecialType.System_Object => Conversion.String,
        SpecialType.System_Char => Conversion.Char,
        SpecialType.System_Boolean => Parsed(pattern) is { } parsed && TruthValues.AreSpelledBy(parsed)
            ? Conversion.Boolean
            : Conversion.Flag,
        >= SpecialType.System_SByte and <= SpecialType.System_Int64 => Conversion.Integer,
        SpecialType.System_UInt64 => Conversion.UInt64,
        SpecialType.System_Single => Conversion.Single,
        SpecialType.System_Double => Conversion.Double,
        SpecialType.System_Decimal => Conversion.Decimal,
        _ when type.TypeKind == TypeKind.Enum => Conversion.Enum,
        _ when HasParse(type, "string", "global::System.IFormatProvider") =>
            IsBuiltInWithInfinity(type) ? Conversion.ParseFinite : Conversion.ParseWithCulture,
        _ when HasParse(type, "string") => Conversion.Parse,
        _ => null,
    };

    private static Pattern? Parsed(string pattern)
    {
        try
        {
            return PatternParser.Parse(pattern, ignoreCase: false);
        }
        catch (NotationException)
        {
            // The scanner reports the pattern.
            return null;
        }
    }

    private static bool IsBuiltInWithInfinity(ITypeSymbol type) =>
        type.Id() is "global::System.Half" or "global::System.Runtime.InteropServices.NFloat" or "global::System.Numerics.Complex";

    private static bool HasParse(ITypeSymbol type, params string[] parameters) => type.GetMembers("Parse").OfType<IMethodSymbol>()
        .Where(method => IsCallable(method) && method.DeclaredAccessibility == Accessibility.Public && method.ReturnType.Is(type))
        .Any(method => method.Parameters.Select(parameter => parameter.Type.Id()).SequenceEqual(parameters));

    private static bool IsCallable(IMethodSymbol method) =>
        method is { IsStatic: true, IsGenericMethod: false } && !Symbols.IsObsolete(method) && method.ContainingType.FileTypeIn() is null
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None);

    private string? Qualified(IMethodSymbol? method) =>
        method is null ? null : $"{semantics.Code(method.ContainingType)}.{CSharpText.Identifier(method.Name)}";

    /// <summary>Checks a hook's result as a rule's value is checked.</summary>
    private void CheckResult(IMethodSymbol convert, IParameterSymbol parameter, ITypeSymbol type)
    {
        var given = TypeForms.Converted(convert.ReturnType, type);
        var expected = TypeForms.Of(type, semantics.WarnsOfNulls(Symbols.Syntax(parameter)!));
        var place = Place.OfParameter(typeId, parameter.Name);
        var opening = $"{parameter.Name} takes {type.Short()}, but {convert.Name} returns {convert.ReturnType.Short()}";
        var keepsNonNull = convert.GetReturnTypeAttributes()
            .Any(data => data.AttributeClass?.Name is "NotNullAttribute" or "NotNullIfNotNullAttribute");
        if ((keepsNonNull ? given with { Nullness = Nullness.Never } : given).MayBringNullTo(expected))
        {
            findings.Add(new(Problem.MaybeNull, place, $"{opening}, so a null may get where none is expected. Give both the same type."));
        }

        if (given.NamesMovedIn(expected).FirstOrDefault() is { } name)
        {
            findings.Add(new(Problem.MovedName, place,
                $"{opening}. Values go by position, so {name} changes its meaning. Put the names in the same order."));
        }
    }

    private IMethodSymbol? ConvertHook(AttributeData token, ITypeSymbol type) => Candidates(token, "Convert")
        .Where(method => IsCallable(method) && TakesText(method) && compilation.HasImplicitConversion(method.ReturnType, type))
        .OrderBy(method => !method.Parameters[0].Type.IsRefLikeType)
        .FirstOrDefault();

    private bool TakesText(IMethodSymbol method) =>
        method.Parameters is [var text] && semantics.Code(text.Type) is "string" or "string?" or "global::System.ReadOnlySpan<char>";

    /// <summary>The methods that a hook's name can mean: those that nameof refers to, or else those in scope in the production.</summary>
    private IEnumerable<IMethodSymbol> Candidates(AttributeData token, string hook)
    {
        if (token.Option(hook) is not string name)
        {
            return [];
        }

        var inScope = production.Nesting().SelectMany(Bases).SelectMany(scope => scope.GetMembers(name));
        return NamedBy(token.Argument(hook)).Concat(inScope).OfType<IMethodSymbol>()
            .Where(candidate => compilation.IsSymbolAccessibleWithin(candidate, production));

        IEnumerable<ISymbol> NamedBy(ExpressionSyntax? nameOf) =>
            nameOf is InvocationExpressionSyntax { ArgumentList.Arguments: [{ Expression: var method }] }
            && compilation.ContainsSyntaxTree(method.SyntaxTree)
                ? compilation.GetSemanticModel(method.SyntaxTree).GetMemberGroup(method)
                : [];

        static IEnumerable<INamedTypeSymbol> Bases(INamedTypeSymbol? type) => type is null ? [] : [type, .. Bases(type.BaseType)];
    }
}
