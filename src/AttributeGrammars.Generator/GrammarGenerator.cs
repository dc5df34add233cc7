using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator;

/// <summary>Emits the evaluators and parsers of a project's grammars.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class GrammarGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
    }
}
