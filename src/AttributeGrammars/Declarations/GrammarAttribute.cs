namespace AttributeGrammars;

/// <summary>Marks a start symbol, and sets the options of its grammar.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class GrammarAttribute : Attribute
{
    /// <summary>The most general class that the grammar may have. A grammar outside it is an error.</summary>
    public GrammarClass Require { get; set; } = GrammarClass.NonCircular;

    /// <summary>When attributes are computed.</summary>
    public Evaluation Evaluation { get; set; }

    /// <summary>Whether nonterminals also get <c>EvaluateInParallel</c>.</summary>
    public bool Parallel { get; set; }

    /// <summary>
    /// Whether a read after an edit runs only the rules that the edit reaches. Nonterminals also get <c>Reevaluate</c>,
    /// and a start symbol with syntax gets <c>Open</c>.
    /// </summary>
    public bool Incremental { get; set; }

    /// <summary>
    /// Whether other assemblies can add productions, start symbols and <see cref="AspectAttribute">aspects</see> to the grammar.
    /// It keeps all its checks, but has no schedule.
    /// </summary>
    public bool Extensible { get; set; }

    /// <summary>Whether rules report to a running <see cref="EvaluationTrace"/>. It makes evaluation slower even when none runs.</summary>
    public bool Trace { get; set; }

    /// <summary>
    /// Whether <c>System.Text.Json</c> writes and reads the grammar's trees, without their attributes. It needs .NET 8 or later.
    /// </summary>
    public bool Json { get; set; }

    /// <summary>How deeply computed children may nest before an expansion counts as endless.</summary>
    public int MaxExpansionDepth { get; set; } = 1_000_000;

    /// <summary>
    /// How many nodes nested computed children may have together before an expansion counts as endless.
    /// Unless it is set, it grows in step with a <see cref="MaxExpansionDepth"/> above the default.
    /// </summary>
    public int MaxExpansionNodes { get; set; } = 4_000_000;

    /// <summary>On demand, how deeply attributes with parameters may recurse before that counts as endless.</summary>
    public int MaxCallDepth { get; set; } = 1_500_000;

    /// <summary>How many rounds a fixed point may take before it counts as diverging.</summary>
    public int MaxIterations { get; set; } = 10_000;

    /// <summary>The pattern of what the parser skips between tokens.</summary>
    public string Skip { get; set; } = @"\s+";

    /// <summary>Whether the parser ignores letter case.</summary>
    public bool IgnoreCase { get; set; }

    /// <summary>The kind of parser to generate.</summary>
    public ParserKind Parser { get; set; }

    /// <summary>Whether the scanner looks for every token, or only for those that the parser can accept at that point.</summary>
    public ScanningMode Scanning { get; set; }

    /// <summary>Words that are never a name.</summary>
    public string[] Reserved { get; set; } = [];

    /// <summary>Whether syntax strings may use <c>INDENT</c>, <c>DEDENT</c> and <c>NEWLINE</c>, as in Python.</summary>
    public bool Indentation { get; set; }

    /// <summary>Whether <c>TryParse</c> also gives a tree for a text with errors, by repairing it.</summary>
    public bool Recover { get; set; }

    /// <summary>Whether <c>Tree.Print</c> can turn the grammar's trees into text.</summary>
    public bool Print { get; set; }
}
