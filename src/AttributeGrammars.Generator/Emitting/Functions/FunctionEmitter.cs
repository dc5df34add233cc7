using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading;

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
    private string? path;

    public GeneratedFile Emit()
    {
        part.Scope.Defines.ToList().ForEach(code.Line);
        WriteLevel(0);
        return GeneratedFile.Named(part.TypeId, "Rules", part.Scope.FirstMethod, code.ToString());
    }

    private void WriteLevel(int depth)
    {
        var level = part.Scope.Levels[depth];
        var own = part.Methods.Any(placed => placed.Method.HasUnresolvedNames) ? level.Directives.Concat(level.Unresolved) : level.Directives;
        var all = depth == 0 && style is not null ? style.Usings.Union(own) : own;
        foreach (var directive in all.OrderBy(directive => !directive.StartsWith("extern", StringComparison.Ordinal)))
        {
            code.Line(directive);
        }

        if (depth + 1 < part.Scope.Levels.Count)
        {
            using (code.Block($"namespace {part.Scope.Levels[depth + 1].Namespace}"))
            {
                WriteLevel(depth + 1);
            }
        }
        else
        {
            PartialType.Write(code, part.Shell with { Namespace = "" }, "", WriteFunctions);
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
                    code.Line($"{marker}{form.Modifiers} {function.Signature}({form.Parameters}){(form.IsBlock ? "" : " =>")}");
                    Write(placed, form.Body, form.IsBlock ? "" : ";");
                }
            }

            foreach (var local in placed.Method.LocalFunctions)
            {
                Write(placed, local with { Text = marker + local.Text }, "");
            }
        }
    }

    private void Write(PlacedMethod placed, Excerpt excerpt, string ending)
    {
        if (placed.Path.InDirective(outputFolder) is { } file)
        {
            code.Verbatim(FormattableString.Invariant($"#line {placed.Line + excerpt.Line}{(file == path ? "" : $" \"{file}\"")}"));
            path = file;
        }

        code.Verbatim(new string(' ', excerpt.Column) + excerpt.Text + ending);
    }
}

/// <summary>What a type's functions need to know of its grammar.</summary>
/// <param name="OnDemand">Whether they must read lazily, instead of taking their inputs.</param>
/// <param name="Usings">What the types of attributes need, if another generator declares them.</param>
internal sealed record FunctionStyle(string TypeId, bool OnDemand, EquatableArray<string> Usings);
