// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <openssl/cms.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/rsa.h>
#include <string.h>

#include "cli/console.h"
#include "cms.h"
#include "common/io.h"
#include "format/hex.h"

#define CERTIFICATE_BYTES_MAX	(64 << 10)
#define SECURITY_BITS_MIN	112

static X509 *parse_certificate(char *data, size_t size)
{
	const u8 *der = (const u8 *)data;
	X509 *certificate = d2i_X509(NULL, &der, (long)size);
	BIO *pem = certificate ? NULL : BIO_new_mem_buf(data, (int)text_narrow(data, size));

	if (pem)
		certificate = PEM_read_bio_X509(pem, NULL, NULL, NULL);
	BIO_free(pem);
	return certificate;
}

static int read_certificate(const char *path, X509 **certificate)
{
	bool has_secret;
	EVP_PKEY *key;
	size_t size;
	void *data;
	int err = io_read(path, CERTIFICATE_BYTES_MAX, &data, &size);

	if (err)
		return fail_file(path, err);
	*certificate = parse_certificate(data, size);
	has_secret = memmem(data, size, "PRIVATE KEY", strlen("PRIVATE KEY"));
	explicit_bzero(data, size);
	free(data);

	if (has_secret)
		return fail(STATUS_USAGE, "%s holds a private key, which must stay off the board",
			    path);
	key = *certificate ? X509_get0_pubkey(*certificate) : NULL;
	if (!key)
		return fail(STATUS_DAMAGED, "%s is no X.509 certificate", path);
	if ((!EVP_PKEY_is_a(key, "RSA") && !EVP_PKEY_is_a(key, "EC")) ||
	    EVP_PKEY_get_security_bits(key) < SECURITY_BITS_MIN)
		return fail(STATUS_USAGE, "%s: escrow needs RSA from 2048 bits, or EC from 224",
			    path);
	return 0;
}

static bool add_recipient(CMS_ContentInfo *cms, X509 *certificate)
{
	CMS_RecipientInfo *recipient = CMS_add1_recipient_cert(cms, certificate, CMS_KEY_PARAM);
	EVP_PKEY_CTX *context = recipient ? CMS_RecipientInfo_get0_pkey_ctx(recipient) : NULL;

	if (!context)
		return false;
	/* OAEP keeps its default hash, the one that every HSM has. */
	if (EVP_PKEY_is_a(X509_get0_pubkey(certificate), "RSA"))
		return EVP_PKEY_CTX_set_rsa_padding(context, RSA_PKCS1_OAEP_PADDING) > 0;
	return EVP_PKEY_CTX_set_ecdh_kdf_md(context, EVP_sha256()) > 0;
}

/* With GCM, so that nobody can change which volume the text names and keep its key. */
static int envelop(X509 *certificate, const char *text, u8 **der)
{
	CMS_ContentInfo *cms = CMS_encrypt(NULL, NULL, EVP_aes_256_gcm(), CMS_PARTIAL | CMS_BINARY);
	BIO *in = BIO_new_mem_buf(text, -1);
	int size = -1;

	if (cms && in && add_recipient(cms, certificate) && CMS_final(cms, in, NULL, CMS_BINARY))
		size = i2d_CMS_ContentInfo(cms, der);
	BIO_free(in);
	CMS_ContentInfo_free(cms);
	return size;
}

int cms_encrypt(const char *certificate, const char *text, u8 *der, size_t *size)
{
	X509 *recipient = NULL;
	u8 *result = NULL;
	int status = read_certificate(certificate, &recipient);
	int length = status ? 0 : envelop(recipient, text, &result);

	if (length < 0)
		status = fail(STATUS_FAILED, "%s: cannot encrypt to it: %s", certificate,
			      ERR_reason_error_string(ERR_peek_last_error()) ?: "out of memory");
	else if (length > CMS_BYTES_MAX)
		status = fail(STATUS_USAGE, "%s: an escrow has at most %d bytes; %s", certificate,
			      CMS_BYTES_MAX, "use a smaller key, or a shorter issuer's name");
	else if (result)
		memcpy(der, result, length);
	*size = status ? 0 : length;
	OPENSSL_free(result);
	X509_free(recipient);
	return status;
}
