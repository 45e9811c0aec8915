#include "player/header.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MOST_NESTING = 63 };

/* As much of a preprocessor as a port list needs. Each level of `ifdef has a bit in each mask. */
typedef struct {
    tcs_strings defined;
    uint64_t skipping, taken;
    uint32_t depth;
} preprocessor;

static bool is_spelt(const tcs_token *token, const char *name, size_t length)
{
    return (size_t)token->length == length && strncmp(token->start, name, length) == 0;
}

static bool is_defined(const preprocessor *state, const tcs_token *name)
{
    for (size_t i = 0; i < state->defined.count; i++) {
        if (is_spelt(name, state->defined.items[i], strcspn(state->defined.items[i], "=")))
            return true;
    }
    return false;
}

static void enter_branch(preprocessor *state, bool holds)
{
    const uint64_t level = (uint64_t)1 << state->depth;
    state->skipping =
        holds && (state->taken & level) == 0 ? state->skipping & ~level : state->skipping | level;
    state->taken |= holds ? level : 0;
}

/* `word` follows a backtick. Returns the directive's last token. */
static const tcs_token *obey(preprocessor *state, const tcs_token *word)
{
    if (tcs_token_is(word, "ifdef ifndef") && state->depth < MOST_NESTING) {
        state->taken &= ~((uint64_t)1 << ++state->depth);
        enter_branch(state, is_defined(state, word + 1) == tcs_token_is(word, "ifdef"));
    } else if (tcs_token_is(word, "elsif else") && state->depth > 0) {
        enter_branch(state, tcs_token_is(word, "else") || is_defined(state, word + 1));
    } else if (tcs_token_is(word, "endif") && state->depth > 0) {
        state->skipping &= ~((uint64_t)1 << state->depth--);
    } else if (tcs_token_is(word, "define") && state->skipping == 0) {
        tcs_strings_add(&state->defined, "%.*s", TCS_TOKEN(word + 1));
    }
    return word + (tcs_token_is(word, "ifdef ifndef elsif define") && word[1].length > 0);
}

/* The first token from there on that the compiler sees. */
static const tcs_token *live(preprocessor *state, const tcs_token *token)
{
    for (; token->length > 0; token++) {
        if (*token->start == '`' && token[1].length > 0)
            token = obey(state, token + 1);
        else if (state->skipping == 0)
            break;
    }
    return token;
}

static void add_port(tcs_interface *ports, const tcs_token *name)
{
    if (name == NULL)
        return;
    ports->items = tcs_reserve(ports->items, &ports->capacity, ports->count + 1, sizeof *ports->items);
    ports->items[ports->count++] = (tcs_interface_item){.name = name};
}

/* A port's name is the last one outside brackets and before a default. */
static void read_port_list(preprocessor *state, const tcs_token *open, tcs_interface *ports)
{
    const tcs_token *name = NULL;
    bool in_default = false;
    for (const tcs_token *token = live(state, open + 1); token->length > 0 && *token->start != ')';) {
        if (*token->start == ',') {
            add_port(ports, name);
            name = NULL;
        }
        in_default = *token->start == '=' || (in_default && *token->start != ',');
        name = !in_default && tcs_is_name(token) ? token : name;
        token = live(state, tcs_token_is(token, "( [ {") ? tcs_skip_bracket(token) : token + 1);
    }
    add_port(ports, name);
}

static const tcs_token *read_module(preprocessor *state, const tcs_hdl_file *file, const char *top,
                                    tcs_interface *ports)
{
    const tcs_token *name = live(state, file->first);
    while (name->length > 0 && !(is_spelt(name, top, strlen(top)) &&
                                 tcs_token_is(name - 1, "module macromodule automatic static")))
        name = live(state, name + 1);
    if (name->length == 0)
        return NULL;
    const tcs_token *token = live(state, name + 1);
    while (tcs_token_is(token, "import")) {
        token = tcs_skip_to(token, ";");
        token = live(state, token + (token->length > 0));
    }
    if (tcs_token_is(token, "#"))
        token = live(state, tcs_skip_bracket(token + 1));
    if (tcs_token_is(token, "("))
        read_port_list(state, token, ports);
    return name;
}

const tcs_token *tcs_read_header(const tcs_hdl_file *file, const char *top, const tcs_strings *defines,
                                 tcs_interface *ports)
{
    *ports = (tcs_interface){0};
    if (tcs_is_vhdl(file->path)) {
        const tcs_token *entity = tcs_declared_in(file, "entity", &(tcs_token){top, (int)strlen(top), 0});
        if (entity != NULL)
            *ports = tcs_entity_interface(entity, "port");
        return entity;
    }
    preprocessor state = {0};
    tcs_strings_add_all(&state.defined, defines);
    const tcs_token *module = read_module(&state, file, top, ports);
    tcs_strings_free(&state.defined);
    return module;
}

char *tcs_vhdl_context(const tcs_hdl_file *file, const tcs_token *entity)
{
    /* Back over whole clauses, as far as the unit before. */
    const tcs_token *first = entity - 1;
    for (const tcs_token *token = first - 1; token >= file->first && tcs_token_is(token, ";");) {
        while (token > file->first && !tcs_token_is(token - 1, ";"))
            token--;
        if (!tcs_token_is(token, "library use context"))
            break;
        first = token--;
    }
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL)
        return tcs_format("%s", "");
    tcs_put_tokens(out, first, entity - 1);
    fclose(out);
    return text;
}
