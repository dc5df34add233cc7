using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes a start symbol's Parse, TryParse, Translate and Open, and the parsers behind them.</summary>
internal sealed class StartSymbolEmitter(CodeWriter code, CheckedGrammar grammar, NodeType start, ParserPlan plan)
{
    public const string ResultType = GeneratedCode.TranslationResult;

    private const string Library = "global::AttributeGrammars";

    /// <summary>Why no parser can be emitted. A missing or circular rule is no reason, but a type that doesn't compile is.</summary>
    private string? Defect => plan.IsUsable && grammar.Grammar.Types.All(type => type.Defect is null) ? null : grammar.Defect;

    public void Write()
    {
        WriteParse();
        WriteTryParse();
        if (plan.Grammar.Source.Incremental)
        {
            new OpenEmitter(code, grammar, start, plan).Write();
        }

        var converters = Defect is null ? new Converters(plan) : null;
        new TranslateEmitter(code, grammar, start).Write(converters);
        if (converters is not null && plan.Engine is not null)
        {
            code.Gap();
            new EngineEmitter(code, grammar.Lowered.Hierarchy, plan, converters).Write("__Parser");
        }
        else if (converters is not null)
        {
            code.Gap();
            new ParserEmitter(code, grammar.Lowered.Hierarchy, plan, converters).Write();
            code.Gap();
            ScannerEmitter.Write(code, plan, converters);
        }
    }

    private void WriteParse()
    {
        code.Gap();
        code.Line("/// <summary>Reads a text into a tree.</summary>");
        code.Line($"/// <exception cref=\"{Library}.SyntaxException\">The text has syntax errors.</exception>");
        code.Line($"public static {start.Id} Parse(string text) =>");
        code.Line($"    TryParse(text, out {start.Id}? tree, out var errors) ? tree! : throw new {Library}.SyntaxException(errors);");
    }

    private void WriteTryParse()
    {
        code.Gap();
        code.Line("/// <summary>Reads a text into a tree, or finds its syntax errors, in source order.</summary>");
        if (plan.Grammar.Source.Recover)
        {
            code.Line("/// <remarks>With errors, the tree is that of the repaired text. It is null only if constructors refuse.</remarks>");
        }

        code.Line("public static bool TryParse(");
        code.Line("    string text,");
        code.Verbatim("#if NETCOREAPP3_0_OR_GREATER || NETSTANDARD2_1_OR_GREATER || !(NETSTANDARD || NETFRAMEWORK || NETCOREAPP)");
        code.Line("    [global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)]");
        code.Verbatim("#endif");
        code.Line($"    out {start.Id}? tree,");
        using var body = code.Block($"    out global::System.Collections.Generic.IReadOnlyList<{Library}.SyntaxError> errors)");
        if (Defect is { } defect)
        {
            code.Line($"throw new global::System.InvalidOperationException({CSharpText.Literal(defect)});");
            return;
        }

        if (plan.Engine is not null)
        {
            code.Line($"tree = ({start.Id}?)new __Parser(text).Run(out errors);");
            code.Line("return errors.Count == 0;");
            return;
        }

        code.Line("var parser = new __Parser(text);");
        using (code.Block("try"))
        {
            code.Line($"using var pacer = new {Runtime.Services}ParsePacer(text);");
            code.Line("tree = parser.Run();");
        }

        using (code.Block($"catch ({Runtime.Services}TokenValueException exception) when (parser.IsDueToErrors(exception))"))
        {
            code.Line("tree = null;");
        }

        code.Gap();
        code.Line($"errors = tree is null ? parser.Errors : global::System.Array.Empty<{Library}.SyntaxError>();");
        code.Line("return tree is not null;");
    }
}
