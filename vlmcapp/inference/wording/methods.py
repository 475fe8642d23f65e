"""Say how the model and the test were set up, in words for a paper's methods section."""

from vlmcapp import __version__
from vlmcapp.base.words import counted, listed, plural
from vlmcapp.corpus import rhythm_code
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.priors import positions_of
from vlmcapp.inference.result import Verdicts, trimmed_count
from vlmcapp.inference.running.subsets import more_subsets_than
from vlmcapp.inference.settings import SIZES, Settings, preset_of
from vlmcapp.inference.wording.cautions import about_uncounted
from vlmcapp.inference.wording.copies import about_method
from vlmcapp.prediction.predictor import held_out_noun


def about_model(corpus: Corpus, settings: Settings) -> str:
    sentences = [
        *_about_coding(corpus),
        "The sequences were modelled as a variable-length Markov chain (Rissanen 1983; Bühlmann "
        f"and Wyner 1999) of depth at most {settings.depth}.",
        _graded_prior(settings) if settings.prior == "graded" else _flat_prior(corpus, settings),
    ]
    return " ".join(sentences)


def about_test(result: Verdicts) -> str:
    corpus, settings = result.corpus, result.settings
    sentences = [
        about_model(corpus, settings),
        "For each state, the trees in which it is a renewal state were weighed against the others "
        "(Freguglia and Garcia 2021).",
        _factors(corpus, result),
        _about_companions(settings, result.corpus),
        about_method(result),
        "Evidence is graded after Kass and Raftery (1995). The sums over trees were computed "
        f"exactly with vlmcapp {__version__}, by a recursion that builds on context-tree weighting "
        "(Willems, Shtarkov and Tjalkens 1995) and Bayesian context trees (Kontoyiannis and others "
        "2022).",
    ]
    if settings.engine == "mh":
        sentences.append(
            f"Sampled figures are from Metropolis–Hastings chains of {settings.iterations:,} "
            f"steps after {settings.burn_in:,} of burn-in."
        )
    return " ".join(filter(None, sentences))


def _about_coding(corpus: Corpus) -> list[str]:
    if corpus.labels != rhythm_code.LABELS:
        return []
    return ["The symbols are the rhythm code of Galves and others (2012)."]


def _graded_prior(settings: Settings) -> str:
    sizes = listed(f"{size:g}" for size in SIZES if size >= settings.smallest_size)
    return (
        "Every symbol was counted, with a start marker before each sequence. Under the graded "
        "prior, splitting a context had a prior weight of its share of the corpus times 2 to the "
        "minus its length, and was scored by a Dirichlet Bayes factor for dependence centred on "
        "independence (Gunel and Dickey 1974; Good 1976), averaged over dependences of "
        f"{sizes} bits. This is an empirical-Bayes approximation to a hierarchical model."
    )


def _flat_prior(corpus: Corpus, settings: Settings) -> str:
    space = "that the corpus can tell apart" if settings.trees == "distinct" else "allowed"
    penalty = settings.penalty(len(corpus.symbols))
    weight = f"exp(−{penalty:.4g} × inner nodes)" if penalty else "the same for all"
    return (
        f"Among all context trees {space}, the prior weight was {weight}, and each context had a "
        f"Dirichlet prior with α = {settings.alpha:g}. "
        f"{about_uncounted(positions_of(corpus, settings))}."
    )


def _factors(corpus: Corpus, result: Verdicts) -> str:
    settings, subsets = result.settings, len(result.training_subsets)
    if not subsets:
        return "The test's figure is the Bayes factor of the whole corpus."
    drawn = more_subsets_than(len(corpus), settings.train_size, subsets)
    return (
        f"A partial Bayes factor was computed for {'a random sample of' if drawn else 'all'} "
        f"{counted(subsets, 'training subset')} of {counted(settings.train_size, 'sequence')}, "
        f"with the {settings.score} score for the other sequences. The test's figure is their "
        "geometric mean, an intrinsic Bayes factor (Berger and Pericchi 1996), with "
        f"{trimmed_count(subsets, settings.trim):,} values left out at each end."
    )


def _about_companions(settings: Settings, corpus: Corpus) -> str:
    if settings.prior == "graded":
        units = plural(held_out_noun(corpus))
        return (
            "A state's memory is the gain in held-out log2 probability, for each of its "
            "occurrences, from the best mixture of predictors with and without the symbols before "
            f"it. It is a lower bound. Whole {units} were held out, and its 95% interval is from "
            "the spread between them. A symbol was ranked only above those about as common or "
            "commoner, with Bonferroni's adjustment. The predictor's smoothing draws on Kneser and "
            "Ney (1995)."
        )
    use = "read from" if preset_of(settings) == "flat" else "checked against"
    return f"Verdicts were {use} the whole corpus's Bayes factor under vlmcapp's graded prior."
