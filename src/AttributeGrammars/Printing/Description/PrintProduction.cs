using System.ComponentModel;
using AttributeGrammars.Printing;

namespace AttributeGrammars.CompilerServices;

/// <summary>A production's syntax and parameters, which generated code lists by a chain of calls. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintProduction
{
    private readonly string syntax;

    internal PrintProduction(int[] symbols, int skip, string syntax) => (Symbols, Skip, this.syntax) = (symbols, skip, syntax);

    /// <summary>The symbols that it can stand for, narrowest first.</summary>
    internal int[] Symbols { get; }

    internal int Skip { get; }

    internal (int Level, Associativity Associativity)? Precedence { get; private set; }

    internal List<Parameter> Parameters { get; } = [];

    /// <summary>The parameters that the syntax string names, in its order.</summary>
    internal Parameter[] Written { get; private set; } = [];

    /// <summary>The others.</summary>
    internal Parameter[] Unwritten { get; private set; } = [];

    internal Part[] Parts { get; private set; } = [];

    /// <summary>Whether it is a literal, a child and a literal. The child may be optional.</summary>
    internal bool IsBracket { get; private set; }

    /// <summary>Whether it is a token and a child.</summary>
    internal bool IsPrefix { get; private set; }

    /// <summary>Whether it is a child and a token.</summary>
    internal bool IsPostfix { get; private set; }

    /// <summary>Whether it has the literal <c>?</c>, so that its colon is an operator.</summary>
    internal bool IsConditional { get; private set; }

    /// <summary>Gives it a precedence.</summary>
    public PrintProduction Binds(int level, Associativity associativity)
    {
        Precedence = (level, associativity);
        return this;
    }

    /// <summary>Lists a parameter that holds nodes.</summary>
    public PrintProduction Child(string name, int symbol) => Add(new(name, Parameters.Count) { Symbol = symbol });

    /// <summary>Lists a token parameter.</summary>
    /// <param name="name">The parameter's name.</param>
    /// <param name="terminals">The terminals that it takes.</param>
    /// <param name="converter">The number of its converter, or 0 if its value is its text.</param>
    /// <param name="print">The user's method that gives the text of a value.</param>
    public PrintProduction Token(string name, int[] terminals, int converter, Func<object?, string?>? print) =>
        Add(new(name, Parameters.Count) { Terminals = terminals, Converter = converter, Print = print });

    /// <summary>Lists a token parameter that is true where this text is written.</summary>
    public PrintProduction Flag(string name, int[] terminals, string text) =>
        Add(new(name, Parameters.Count) { Terminals = terminals, FlagText = text });

    /// <summary>Lists a parameter that the syntax string doesn't name.</summary>
    public PrintProduction Other(string name) => Add(new(name, Parameters.Count));

    /// <summary>Says that the last parameter is a list.</summary>
    public PrintProduction List()
    {
        Parameters[^1].IsList = true;
        return this;
    }

    /// <summary>Says what the parser passes for the last parameter when it is absent, if not null.</summary>
    public PrintProduction Otherwise(object? value)
    {
        Parameters[^1].AbsentValue = value;
        return this;
    }

    internal bool StandsFor(int symbol) => Array.IndexOf(Symbols, symbol) >= 0;

    internal void ReadSyntax(PrintLexicon lexicon)
    {
        Parts = PartReader.Read(syntax, Parameters);
        Written = Part.ParametersIn(Parts);
        Unwritten = [.. Parameters.Except(Written)];
        var read = WithoutMarks(Parts);
        IsBracket = read.Count == 3 && read[0] is Part.Literal && HoldsChild(read[1]) && read[2] is Part.Literal;
        IsPrefix = read.Count == 2 && IsToken(read[0]) && IsChild(read[1]);
        IsPostfix = read.Count == 2 && IsChild(read[0]) && IsToken(read[1]);
        IsConditional = read.OfType<Part.Literal>().Any(literal => lexicon.TextOf(literal.Terminal) == "?");

        static List<Part> WithoutMarks(Part[] parts) => [.. parts.Where(part => part is not Part.Mark)];

        static bool HoldsChild(Part part) =>
            IsChild(part is Part.Optional optional && WithoutMarks(optional.Body) is [var one] ? one : part);

        static bool IsChild(Part part) => part is Part.Reference { Parameter.IsChild: true };

        static bool IsToken(Part part) => part is Part.Literal or Part.Reference { Parameter.IsChild: false };
    }

    private PrintProduction Add(Parameter parameter)
    {
        Parameters.Add(parameter);
        return this;
    }
}
