using AttributeGrammars.Editors;

namespace AttributeGrammars;

/// <summary>
/// A language server, and what it knows of its language. Each call adds to that, may be repeated, and returns this object.
/// The functions run on one thread, one at a time. One that throws fails the request that called it, and is logged.
/// </summary>
/// <typeparam name="T">The start symbol of a file.</typeparam>
public sealed class LanguageServer<T>
    where T : class
{
    private Language language;

    internal LanguageServer(Language language) => this.language = language;

    /// <summary>Adds errors and warnings to the syntax errors. Those that may only follow from a repair are left out.</summary>
    /// <param name="diagnostics">Gives those of one file.</param>
    public LanguageServer<T> Diagnostics(Func<T, IEnumerable<EditorDiagnostic>> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(diagnostics);
        return Become(language with { Diagnostics = language.Diagnostics.Add(root => diagnostics((T)root)) });
    }

    /// <summary>Says what a use means. That gives go to definition, references, highlights and rename.</summary>
    /// <remarks>A node's name is its token that has a <see cref="LocationAttribute"/>, else its only token.</remarks>
    /// <typeparam name="TNode">The type of the uses.</typeparam>
    /// <param name="declaration">Gives the node that declares a use, in any of the files, or null.</param>
    public LanguageServer<T> Definition<TNode>(Func<TNode, object?> declaration)
        where TNode : class => Become(language with { Definitions = language.Definitions.Add(NodeHook<object>.Of(declaration)) });

    /// <summary>Adds a text to show for the token under the pointer. The innermost node that answers wins.</summary>
    /// <typeparam name="TNode">The type of the nodes to ask.</typeparam>
    /// <param name="text">Gives plain text, or null to leave it to the nodes around this one.</param>
    public LanguageServer<T> Hover<TNode>(Func<TNode, string?> text)
        where TNode : class => Become(language with { Hovers = language.Hovers.Add(NodeHook<string>.Of(text)) });

    /// <summary>Adds names to offer where a name fits. The innermost node that answers wins.</summary>
    /// <remarks>Where no name has been typed yet, the node is that of a name which the server puts there for the time being.</remarks>
    /// <typeparam name="TNode">The type of the nodes to ask.</typeparam>
    /// <param name="names">Gives the names, or null to leave it to the nodes around this one.</param>
    public LanguageServer<T> Completion<TNode>(Func<TNode, IEnumerable<string>?> names)
        where TNode : class => Become(language with { Completions = language.Completions.Add(NodeHook<IEnumerable<string>>.Of(names)) });

    /// <summary>Adds nodes to the outline and to the workspace's symbols. They nest as the nodes do.</summary>
    /// <typeparam name="TNode">The type of those nodes.</typeparam>
    /// <param name="name">Gives what to call one, or null to leave it out.</param>
    /// <param name="kind">What it is. That decides its icon.</param>
    public LanguageServer<T> Symbol<TNode>(Func<TNode, string?> name, OutlineKind kind)
        where TNode : class => Enum.IsDefined(kind)
        ? Become(language with { Symbols = language.Symbols.Add((NodeHook<string>.Of(name), kind)) })
        : throw new ArgumentOutOfRangeException(nameof(kind));

    /// <summary>Puts the files of a folder under one root, so that attributes cross them. A later call replaces an earlier one.</summary>
    /// <typeparam name="TFile">The node that stands for one file.</typeparam>
    /// <param name="pattern">What the names of the files match, such as <c>*.mod</c>. It may have <c>*</c> and <c>?</c>.</param>
    /// <param name="file">Makes that node from a file's full path and its tree. It is called when the file has changed.</param>
    /// <param name="root">Makes the root from those nodes, which are ordered by path. It is called when any file has changed.</param>
    public LanguageServer<T> Files<TFile>(string pattern, Func<string, T, TFile> file, Func<IReadOnlyList<TFile>, object> root)
        where TFile : class
    {
        ArgumentException.ThrowIfNullOrEmpty(pattern);
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(root);
        return pattern.AsSpan().ContainsAny('/', '\\')
            ? throw new ArgumentException("The pattern is for a file's name alone, such as *.mod, in any subfolder.", nameof(pattern))
            : Become(language with { Files = new(pattern, (path, tree) => file(path, (T)tree), files => root([.. files.Cast<TFile>()])) });
    }

    /// <summary>Serves the client on standard input and output, until it exits.</summary>
    /// <remarks>From this call on, what the process prints goes to standard error, and <see cref="Console.In"/> is empty.</remarks>
    /// <returns>The exit status that the protocol asks for: 0 if the client sent <c>shutdown</c>, else 1.</returns>
    public Task<int> RunAsync() => RunAsync(StandardStreams.TakeInput(), StandardStreams.TakeOutput());

    /// <summary>Serves the client on two streams, until it exits or the input ends. It doesn't close them.</summary>
    /// <param name="input">What the client sends.</param>
    /// <param name="output">What it receives.</param>
    /// <param name="cancellationToken">Stops the server.</param>
    /// <returns>The exit status that the protocol asks for: 0 if the client sent <c>shutdown</c>, else 1.</returns>
    /// <exception cref="OperationCanceledException">The token stopped it.</exception>
    public async Task<int> RunAsync(Stream input, Stream output, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        using var connection = new Connection(input, output);
        var session = new Session(language, connection);
        await connection.RunAsync(session.Publish, session.Close, cancellationToken).ConfigureAwait(false);
        return session.IsShutDown ? 0 : 1;
    }

    private LanguageServer<T> Become(Language changed)
    {
        language = changed;
        return this;
    }
}
