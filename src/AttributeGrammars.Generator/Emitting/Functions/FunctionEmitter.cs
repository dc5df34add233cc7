using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Emitting.Functions;

/// <summary>
/// Writes the rules of one part of a type as methods. Each body keeps its line and column, so that breakpoints and stack traces
/// land in the rule, and sees the same using directives.
/// </summary>
/// <param name="outputFolder">Where the compiler places generated files, if that is known.</param>
internal sealed class FunctionEmitter(RulesPart part, FunctionStyle? style, string? outputFolder)
{
    private readonly bool onDemand = style?.OnDemand == true;
    private readonly CodeWriter code = GeneratedFile.Begin();

    /// <summary>The file that the last <c>#line</c> named.</summary>
    private string? path;

    public GeneratedFile Emit()
    {
        part.Scope.Defines.ToList().ForEach(code.Line);
        WriteLevel(0);
        return GeneratedFile.Named(part.TypeId, "Rules", part.Scope.FirstMethod, code.ToString());
    }

    private static string Modifiers(FunctionText function, FunctionForm form)
    {
        var access = form.Access == Accessibility.Private ? "" : SyntaxFacts.GetText(form.Access) + " ";
        return access + (form.IsStatic ? "static " : "") + (function.IsUnsafe ? "unsafe " : "") + (function.IsAsync ? "async " : "");
    }

    private void WriteLevel(int depth)
    {
        var levels = part.Scope.Levels;
        WriteDirectives(depth);
        if (depth == levels.Count - 1)
        {
            PartialType.Write(code, part.Shell with { Namespace = "" }, "", WriteFunctions);
        }
        else if (levels is [_, var only])
        {
            code.Line($"namespace {only.Namespace};");
            WriteLevel(depth + 1);
        }
        else
        {
            using var nested = code.Block($"namespace {levels[depth + 1].Namespace}");
            WriteLevel(depth + 1);
        }
    }

    private void WriteDirectives(int depth)
    {
        var level = part.Scope.Levels[depth];
        var hasUnresolvedNames = part.Methods.Any(placed => placed.Method.HasUnresolvedNames);
        var own = hasUnresolvedNames ? level.Directives.Concat(level.Unresolved) : level.Directives;
        var all = depth == 0 && style is not null ? style.Usings.Union(own) : own;
        foreach (var directive in all.OrderByDescending(directive => directive.IsExternAlias))
        {
            code.Line(directive.Text);
        }
    }

    private void WriteFunctions()
    {
        foreach (var placed in part.Methods)
        {
            var marker = placed.Method.IsObsolete ? Runtime.Obsolete + " " : "";
            foreach (var function in placed.Method.Functions)
            {
                FunctionForm?[] forms = onDemand ? [function.OnDemand] : [function.Scheduled, function.Treeless];
                foreach (var form in forms.OfType<FunctionForm>())
                {
                    WriteFunction(placed, $"{marker}{Modifiers(function, form)}{function.ResultType} {function.Name}", form);
                }
            }

            foreach (var local in placed.Method.LocalFunctions)
            {
                WriteAtPosition(placed, "", local with { Text = marker + local.Text }, "");
            }
        }
    }

    /// <summary>As in the lambda, the parameters stand before the body if its column leaves room for them.</summary>
    private void WriteFunction(PlacedMethod placed, string header, FunctionForm form)
    {
        var declarations = form.Parameters.Select(parameter => $"{parameter.Type} {CSharpText.Identifier(parameter.Name)}");
        var parameters = $"({string.Join(", ", declarations)})";
        var arrow = form.IsBlock ? " " : " => ";

        // A type before the first #line can still have its error moved to the user's declaration.
        var (above, beside) =
            path is not null && parameters.Length + arrow.Length <= form.Body.Column ? ("", parameters + arrow)
            : arrow.Length <= form.Body.Column ? (parameters, arrow)
            : (parameters + arrow.TrimEnd(), "");
        code.Verbatim(header + above);
        WriteAtPosition(placed, beside, form.Body, form.IsBlock ? "" : ";");
    }

    private void WriteAtPosition(PlacedMethod placed, string opening, Excerpt excerpt, string ending)
    {
        if (placed.Path.InDirective(outputFolder) is { } file)
        {
            code.Verbatim(FormattableString.Invariant($"#line {placed.Line + excerpt.Line}{(file == path ? "" : $" \"{file}\"")}"));
            path = file;
        }

        code.Verbatim(opening.PadLeft(excerpt.Column) + excerpt.Text + ending);
    }
}

/// <summary>What a type's functions need to know of its grammar.</summary>
/// <param name="OnDemand">Whether they must read lazily, instead of taking their inputs.</param>
/// <param name="Usings">What the types of attributes need, if another generator declares them.</param>
internal sealed record FunctionStyle(string TypeId, bool OnDemand, EquatableArray<Import> Usings);
